c     Groups, reversion, implied loops and whole arrays.
      program revert
      integer m(3,4), v(-1:2)
      character*3 names(3)
      data names/'one','two','six'/, v/4*7/
      do 10 j = 1, 4
      do 10 i = 1, 3
   10 m(i,j) = 10*i + j
      print 100, m
  100 format(' m:', 5i4)
      print 110, ((m(i,j), j=1,4), i=1,3)
  110 format(' rows'/(1x, 4i3))
      print 120, (i, names(i), (m(i,j), j=i,i+1), i=1,3)
  120 format(' head', 2(i2, 1x, a, 2(i3, ';')), ' tail')
      print 130, v
  130 format(10(i2, :, ','))
      print 140, (i, i=5,1,-2), (i, i=1,0)
  140 format(2i3///' after', i3, ' stop', i3, ' never')
      print *, i
      print '(1p, e10.2, (f8.2))', 1., 2., 3.
      print '(3f5.1)', (x, x=0.5,2.0,0.5)
      call show(m, 3, 2)
      print '()'
      print '(/)'
      end
      subroutine show(a, n, k)
      integer a(n,k)
      print '(20i3)', a
      end
