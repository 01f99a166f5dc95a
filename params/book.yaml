title: Studies in early-phase offshore engineering
subtitle: Free decay, slipway launch, concept screening, and the statics of lines and hoses
author: The Seabook maintainers
# document_number: ABC-001
# revision: A
# logo: data/logo.png
# chapters: [free_decay/gbf_pitch, line_statics]   # by default every case, in the notebooks' order
