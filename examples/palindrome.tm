# Accepts the palindromes over a and b, with two tapes: it copies the word, and compares it with
# the copy read backwards.
# @default abba
# @expect abba -> accept
# @expect abb -> reject
# @expect a^1000 b a^1000 -> accept

copy a _ copy a a R R
copy b _ copy b b R R
copy _ _ rewind _ _ L N

rewind a _ rewind a _ L N
rewind b _ rewind b _ L N
rewind _ _ compare _ _ R L

compare a a compare a _ R L
compare b b compare b _ R L
compare _ _ accept _ _ N N
