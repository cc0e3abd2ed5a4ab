#: Rates by G d^4 / (8 D^3 n): 4, 4.21, 8, 4 and 4.02 N/mm.
STOCK = (
    b"part_number,d,D,n,L0,G,rate,F2,note\n"
    b"EXACT,4,40,10,150,80000,4,9999,\n"
    b"NEAR,4,40,9.5,152,80000,9,,Last stock\n"
    b"STIFF,4,40,5,150,80000,,,\n"
    b"SHORT,4,40,10,100,80000,,,\n"
    b"INCH,0.162 in,1.625 in,10,6 in,11.5 Mpsi,,,\n"
    b"BROKEN,4,3,10,150,,,,\n"
)
