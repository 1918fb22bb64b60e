c     Formats that are made or chosen at run time.
      program forms
      character*30 form
      character*4 parts(3)
      integer old(3)
      data parts/'(i3,','f6.1',')'/
      data old/4h(1x,,4h2i4,,4h1h.)/
      do 10 n = 1, 3
         write(form,'(a,i1,a,i1,a)') '(', n, 'f8.', n, ')'
         print form, (1./i, i=1,n)
   10 continue
      print parts, 1, 2.
      print old, 3, 4
      print '(1x,'//parts(2)//')', 5.
      assign 20 to label
      do 40 i = 1, 2
         write(6,label) i
         assign 30 to label
   40 continue
   20 format(' first', i2)
   30 format(' second', i2)
      call with('( 2 I 3 , 1 X , 3Ha b ) ignored')
      form = '(i3)'
      write(form(10:),form(:4),iostat=k) 1.5
      print *, k
      form = '(y3)'
      write(form(10:),form(:4),iostat=k) 1
      print *, k
      write(6,'(a,i2,a)',advance='no') 'open', 1, ' '
      write(6,'(a)') 'closed'
      end
      subroutine with(form)
      character*(*) form
      write(*,form) 8, 9
      end
