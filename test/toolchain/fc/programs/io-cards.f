c     Formatted input from cards.
      program cards
      double precision d
      logical p, q
      character*4 a, b, c
      integer m(7), title(3)
      complex z
      read(5,10) i, j, k, x, y, d
   10 format(i3, 2i2, f5.2, f6.2, d10.3)
      print *, i, j, k, x, y, d
      read(5,'(bz,i4,f4.1,bn,i4,2p,f6.0,e8.0)') i, x, j, y, w
      print *, i, x, j, y, w
      read(5,'(2l7,a2,a6,a)') p, q, a, b, c
      print *, p, q, a, '|', b, '|', c, '|'
      read(5,'(t5,i2,tl6,i2,3x,i1/i2)') i, j, k, l
      print *, i, j, k, l
      read(5,'(3i2)') m
      print *, m
      read 20, title
   20 format(3a4)
      print 20, title
      read(5,'(2i8,f10.3,z4,o3)') i, j, x, k, l
      print *, i, j, x, k, l
      read(5,'(2f4.1,i5)') z, i
      print *, z, i
      read(5,'(i5)',iostat=k) i
      print *, k
      n = 0
   30 read(5,'(a)',end=40) a
      n = n + 1
      goto 30
   40 print *, n, a
      end
