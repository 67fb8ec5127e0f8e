.include "half.pir"
.include "half.pir"
