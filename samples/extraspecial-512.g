# Extraspecial 512
# Its elements look alike, so searches are long enough to watch.
PcGroupCode(11172193289283443295955271776515501866485952,512)
