title: Studies in early-phase offshore engineering
subtitle: Launch, concept screening, lines and hoses, vessel motions and workability
author: The Seabook maintainers
# document_number: ABC-001
# revision: A
# logo: data/logo.png
# chapters: [free_decay/gbf_pitch, line_statics]   # by default every case, in the notebooks' order
