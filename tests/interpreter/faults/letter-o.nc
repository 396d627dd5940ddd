(2:1 error letter-o-for-zero, 2:5 error letter-o-for-zero, 4:1 error letter-o-for-zero)
GO1 X1O F100
X20
M3O
