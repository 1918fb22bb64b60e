c     List-directed output of each type.
      program list
      integer*1 b
      integer*2 h
      integer*8 l
      logical*1 f
      double precision d(4)
      complex*16 z
      character*4 s(2)
      data b,h,l,f/1,2,3,.false./, s/'ab','cdef'/
      data d/0d0, 0.1d0, 1d16, -1d-300/
      z = (1d100, -2.5d0)
      print *, b, h, 4, l, f, .true., 'a', 'b', 1, 'c'
      print *, 0., 1., .1, .099, 123456789., 1e9, -1e-30
      print *, d
      print *, (1.,2.), (1e10,-1e-5), z
      print *, s, s(1)(2:3)//'!'
      print *
      print *, ''
      write(*,*) (i*i, i=1,12)
      zero = 0
      write(6,fmt=*) 1/zero, -1/zero, zero/zero, -zero
      end
