<!-- The parts of the built-in Word template. A user's template gets those that it lacks. -->
<parts xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  <w:document><w:body><w:sectPr/></w:body></w:document>
  <w:settings><w:compat>
    <w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>
  </w:compat></w:settings>
  <w:hdr><w:p><w:pPr><w:pStyle w:val="Header"/></w:pPr><w:r><w:t>{{title}}</w:t></w:r></w:p></w:hdr>
  <w:ftr><w:p><w:pPr><w:pStyle w:val="Footer"/></w:pPr><w:r><w:t xml:space="preserve">{{footer}}&#x2003;&#x2003;Page </w:t></w:r>
    <w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple><w:r><w:t xml:space="preserve"> of </w:t></w:r>
    <w:fldSimple w:instr="NUMPAGES"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p></w:ftr>
  <w:styles>
    <w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:sz w:val="20"/><w:lang w:val="en-GB"/></w:rPr></w:rPrDefault>
      <w:pPrDefault><w:pPr><w:widowControl/><w:spacing w:line="264" w:lineRule="auto"/></w:pPr></w:pPrDefault></w:docDefaults>
    <w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>
    <w:style w:type="paragraph" w:styleId="BodyText"><w:name w:val="Body Text"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:spacing w:before="0" w:after="120"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Compact"><w:name w:val="Compact"/><w:basedOn w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:spacing w:before="0" w:after="60"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:styleId="Title"><w:name w:val="Title"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:pBdr><w:bottom w:val="single" w:sz="12" w:space="4" w:color="14466B"/></w:pBdr><w:spacing w:before="120" w:after="120" w:line="240" w:lineRule="auto"/></w:pPr>
      <w:rPr><w:b/><w:color w:val="14466B"/><w:sz w:val="40"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:styleId="Subtitle"><w:name w:val="Subtitle"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:spacing w:before="0" w:after="200"/></w:pPr><w:rPr><w:sz w:val="26"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Logo"><w:name w:val="Logo"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:spacing w:before="0" w:after="120"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="DocumentDetail"><w:name w:val="Document Detail"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:spacing w:before="0" w:after="200"/><w:ind w:left="1400" w:hanging="1400"/><w:contextualSpacing/></w:pPr><w:rPr><w:sz w:val="18"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:styleId="Heading1"><w:name w:val="heading 1"/><w:basedOn w:val="Normal"/><w:next w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:keepNext/><w:spacing w:before="320" w:after="100"/><w:outlineLvl w:val="0"/></w:pPr>
      <w:rPr><w:b/><w:color w:val="14466B"/><w:sz w:val="30"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:styleId="Heading2"><w:name w:val="heading 2"/><w:basedOn w:val="Normal"/><w:next w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:keepNext/><w:spacing w:before="260" w:after="100"/><w:outlineLvl w:val="1"/></w:pPr>
      <w:rPr><w:b/><w:color w:val="14466B"/><w:sz w:val="24"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:styleId="Heading3"><w:name w:val="heading 3"/><w:basedOn w:val="Normal"/><w:next w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:keepNext/><w:spacing w:before="200" w:after="100"/><w:outlineLvl w:val="2"/></w:pPr>
      <w:rPr><w:b/><w:color w:val="14466B"/><w:sz w:val="21"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:styleId="Heading4"><w:name w:val="heading 4"/><w:basedOn w:val="Normal"/><w:next w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:keepNext/><w:spacing w:before="160" w:after="100"/><w:outlineLvl w:val="3"/></w:pPr>
      <w:rPr><w:b/><w:color w:val="14466B"/><w:sz w:val="20"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:styleId="Heading5"><w:name w:val="heading 5"/><w:basedOn w:val="Normal"/><w:next w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:keepNext/><w:spacing w:before="160" w:after="100"/><w:outlineLvl w:val="4"/></w:pPr>
      <w:rPr><w:b/><w:color w:val="14466B"/><w:sz w:val="20"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:styleId="Heading6"><w:name w:val="heading 6"/><w:basedOn w:val="Normal"/><w:next w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:keepNext/><w:spacing w:before="160" w:after="100"/><w:outlineLvl w:val="5"/></w:pPr>
      <w:rPr><w:b/><w:color w:val="14466B"/><w:sz w:val="20"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:styleId="TOCHeading"><w:name w:val="TOC Heading"/><w:basedOn w:val="Heading1"/><w:qFormat/>
      <w:pPr><w:numPr><w:numId w:val="0"/></w:numPr><w:ind w:left="0" w:firstLine="0"/><w:outlineLvl w:val="9"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:styleId="TOC1"><w:name w:val="toc 1"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:spacing w:before="80" w:after="20"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:styleId="TOC2"><w:name w:val="toc 2"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:spacing w:before="0" w:after="20"/><w:ind w:left="300"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Findings"><w:name w:val="Findings"/><w:basedOn w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:pBdr><w:left w:val="single" w:sz="18" w:space="6" w:color="14466B"/></w:pBdr><w:shd w:val="clear" w:fill="EEF4F9"/><w:ind w:left="160"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Note"><w:name w:val="Note"/><w:basedOn w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:pBdr><w:left w:val="single" w:sz="18" w:space="6" w:color="A0A0A0"/></w:pBdr><w:shd w:val="clear" w:fill="F6F6F6"/><w:ind w:left="160"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Warning"><w:name w:val="Warning"/><w:basedOn w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:pBdr><w:left w:val="single" w:sz="18" w:space="6" w:color="D55E00"/></w:pBdr><w:shd w:val="clear" w:fill="FDF2E6"/><w:ind w:left="160"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Study"><w:name w:val="Study"/><w:basedOn w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:keepNext/></w:pPr><w:rPr><w:i/><w:color w:val="5F5F5F"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="FindingTitle"><w:name w:val="Finding Title"/><w:basedOn w:val="BodyText"/><w:qFormat/>
      <w:pPr><w:keepNext/><w:spacing w:before="200" w:after="80"/></w:pPr><w:rPr><w:b/></w:rPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Figure"><w:name w:val="Figure"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:keepNext/><w:spacing w:before="160" w:after="40" w:line="240" w:lineRule="auto"/><w:jc w:val="center"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:styleId="Caption"><w:name w:val="caption"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:keepLines/><w:spacing w:before="40" w:after="200"/></w:pPr><w:rPr><w:sz w:val="18"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="TableCaption"><w:name w:val="Table Caption"/><w:basedOn w:val="Caption"/><w:qFormat/>
      <w:pPr><w:keepNext/><w:spacing w:before="200" w:after="80"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="TableText"><w:name w:val="Table Text"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:spacing w:before="40" w:after="40" w:line="240" w:lineRule="auto"/><w:ind w:firstLine="0"/><w:jc w:val="left"/></w:pPr>
      <w:rPr><w:sz w:val="17"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="TableTextSmall"><w:name w:val="Table Text Small"/><w:basedOn w:val="TableText"/><w:qFormat/>
      <w:rPr><w:sz w:val="15"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="TableTextAssumed"><w:name w:val="Table Text Assumed"/><w:basedOn w:val="TableText"/></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="SignOff"><w:name w:val="Sign Off"/><w:basedOn w:val="TableText"/><w:qFormat/>
      <w:pPr><w:spacing w:after="400"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="TableNotes"><w:name w:val="Table Notes"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:spacing w:before="60" w:after="160"/></w:pPr><w:rPr><w:sz w:val="16"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="Equation"><w:name w:val="Equation"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:spacing w:before="60" w:after="100" w:line="240" w:lineRule="auto"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:styleId="Bibliography"><w:name w:val="Bibliography"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:spacing w:before="0" w:after="80"/><w:ind w:left="360" w:hanging="360"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="SourceCode"><w:name w:val="Source Code"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:shd w:val="clear" w:fill="F6F6F6"/><w:spacing w:before="60" w:after="120" w:line="240" w:lineRule="auto"/></w:pPr></w:style>
    <w:style w:type="paragraph" w:styleId="Header"><w:name w:val="header"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:rPr><w:color w:val="5F5F5F"/><w:sz w:val="16"/></w:rPr></w:style>
    <w:style w:type="paragraph" w:styleId="Footer"><w:name w:val="footer"/><w:basedOn w:val="Normal"/><w:qFormat/>
      <w:pPr><w:jc w:val="right"/></w:pPr><w:rPr><w:color w:val="5F5F5F"/><w:sz w:val="16"/></w:rPr></w:style>
    <w:style w:type="character" w:customStyle="1" w:styleId="VerbatimChar"><w:name w:val="Verbatim Char"/><w:qFormat/>
      <w:rPr><w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/><w:sz w:val="17"/></w:rPr></w:style>
    <w:style w:type="character" w:styleId="Hyperlink"><w:name w:val="Hyperlink"/><w:qFormat/>
      <w:rPr><w:color w:val="14466B"/></w:rPr></w:style>
    <w:style w:type="character" w:customStyle="1" w:styleId="Unclean"><w:name w:val="Limit Not Met"/><w:qFormat/>
      <w:rPr><w:b/><w:color w:val="B34700"/></w:rPr></w:style>
    <w:style w:type="table" w:customStyle="1" w:styleId="SeabookEquation"><w:name w:val="Seabook Equation"/><w:qFormat/><w:tcPr><w:vAlign w:val="center"/></w:tcPr></w:style>
    <w:style w:type="table" w:customStyle="1" w:styleId="SeabookTable"><w:name w:val="Seabook Table"/><w:qFormat/>
      <w:tblPr><w:tblBorders><w:top w:val="single" w:sz="6" w:color="333333"/><w:bottom w:val="single" w:sz="2" w:color="CDCDCD"/>
        <w:insideH w:val="single" w:sz="2" w:color="CDCDCD"/></w:tblBorders>
        <w:tblCellMar><w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/></w:tblCellMar></w:tblPr>
      <w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr>
        <w:tcPr><w:tcBorders><w:bottom w:val="single" w:sz="4" w:color="333333"/></w:tcBorders></w:tcPr></w:tblStylePr></w:style>
  </w:styles>
</parts>
