	.text
	.globl	_sched_yield, _pthread_yield, _thrd_yield
_sched_yield:
_pthread_yield:
_thrd_yield:
	jbr	___yield

	.globl	_gettid
_gettid:
	jbr	___thread_id
