) The recording opens at its end. Run backward to where the wrong total is reported.
_report:b
:-c
_balance/wt
) Now go on backward, to each store and load of the balance.
_store:b
_load:b
:-c
$s0?wt; _balance/wt
) That thread is about to store 100 over the other's 100. Where did they come from?
:-c
:-c
:-c
$T; _balance/wt
) Both threads loaded 0 before either stored: that is the lost update.
