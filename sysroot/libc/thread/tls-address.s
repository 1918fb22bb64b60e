; Lets tls.c set the offset without being the reason that it is linked.

	.weak	___tls_offset
	.text
	.globl	___set_tls_offset
___set_tls_offset:
	ld.w	0(ap),s0
	st.w	s0,___tls_offset
	rtn
