# $ run FILE ja nein ja
# > nein ja nein _ fertig
# $ run FILE ja nein ja --tape stacks
# > nein ja nein _ fertig
# @blank _
# @start flip
# @halt stop
skip _    stop fertig N
flip ja   flip nein   R
flip nein flip ja     R
flip _    skip _      R
