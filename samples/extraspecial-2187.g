# 3^(1+6)
# Extraspecial of exponent 3. Its elements look alike, so that searches are long enough to watch.
3^(1+6)+
