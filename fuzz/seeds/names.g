C2^2 x D8
C7 : C3
C2 wr S3
3^(1+2)+
PSL(2,5)
