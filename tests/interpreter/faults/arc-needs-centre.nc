(3:1 error arc-needs-centre)
G02 X20 R10 F500
X40
M30
