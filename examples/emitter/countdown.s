main:
  load
.loop:
  subtract
  branch

  return
