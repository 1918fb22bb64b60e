c     List-directed input: repeats, nulls, slashes, strings, records.
      program listin
      integer m(6)
      double precision d
      complex c(2)
      logical p, q
      character*12 s, t, u
      data m/6*-1/
      read *, m
      print *, m
      read *, m
      print *, m
      read(5,*) x, y, d, c
      print *, x, y, d, c
      read(*,*) p, q, s, t, u
      print *, p, q, s, t, u
      read(*,*)
      read(*,*) n, (m(i), i=1,n)
      print *, n, m
      read(*,*,iostat=k) n
      print *, k
      read(*,*,err=10) x
      print *, 'not reached'
   10 read(*,*,end=20) (m(i), i=1,6)
      print *, 'not reached'
   20 print *, i, m
      end
