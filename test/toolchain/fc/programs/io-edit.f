c     Every edit descriptor on output.
      program edit
      integer*2 half
      integer*8 long
      double precision d
      complex c
      logical yes
      character*5 word
      data half/-123/, d/1.234567890123456d-105/, c/(1.5,-2.25)/
      data yes/.true./, word/'abcde'/
      long = 2
      long = long**62
      write(6,10) 42, -42, 0, 0, 7, 123456, half, long
   10 format(i5, i5.3, i3.0, i3, sp, i4, ss, i4, i6, i21)
      write(6,20) 3.14159, -0.001, 0.5, 1.5, 2.5, 999.96, 1e10
   20 format(f8.3, f6.2, 3f4.0, f5.1, f13.1)
      write(6,30) 1234.5, 1234.5, 1234.5, d, d, 0.0
   30 format(e12.4, 1pe12.4, -2pe12.4, 0p, d14.6, e16.6e4, e10.3)
      write(6,40) 0.05, 0.5, 5.0, 999.4, 999.6, 0.0
   40 format(6g11.3)
      write(6,50) 12345.678, 12345.678, 0.00999999
   50 format(es12.3, 2en13.3)
      write(6,60) yes, .not.yes, word, word, word, c
   60 format(l1, l4, 1x, a, a3, a8, 2f7.2)
      write(6,70) 255, 8, 5, -1, 1.0
   70 format(z4, o4, b8.6, z9, z9)
      write(6,80) 1, 2.5, -0.5
   80 format(i0, 1x, f0.2, 1x, f0.1)
      write(6,90)
   90 format(12hit's (a,b) /, ' don''t', " say ""no""" / 1h , 3x'x'i5)
      write(6,100) 1, 2
  100 format(t10, i1, tl5, i1, tr8, 'end', t1, '>', 20x)
      write(6,'(a,$)') 'no newline, '
      write(6,'(a)') 'then one'
      write(6,'(2p,f10.3,0p,f10.3)') 1.5, 1.5
      zero = 0
      write(6,'(3f10.2,f3.0,f2.0,f6.2)') 1/zero, -1/zero, zero/zero,
     &   1/zero, 1/zero, -zero
      end
