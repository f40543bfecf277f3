"""The colours of the two kinds of face, in pictures and in DOT files."""

#: Orange and sky blue from Okabe and Ito's palette, which colour-blind readers tell apart.
COLORS = {"row": "#E69F00", "column": "#56B4E9"}
#: Their darker companions from that palette, for lines on white.
LINE_COLORS = {"row": "#D55E00", "column": "#0072B2"}
