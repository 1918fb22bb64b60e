c     OPEN, CLOSE and INQUIRE, and what they refuse.
      program ask
      logical there, open
      character*12 name
      call about(9)
      open(9, file='a.txt', blank='zero')
      call about(9)
      write(9,'(a)') '1 2'
      rewind 9
      read(9,'(i3)') i
      print *, i
      open(9, blank='null')
      rewind 9
      read(9,'(i3)') i
      print *, i
      name = 'a.txt'
      inquire(file=name, exist=there, opened=open, number=n)
      print *, there, open, n
      open(9, file='b.dat', access='Direct', recl=16)
      call about(9)
      inquire(file=name, exist=there, opened=open, number=n)
      print *, there, open, n
      close(9, status='delete')
      inquire(file='b.dat', exist=there)
      print *, there
      open(9, file=name, action='read', status='old')
      call about(9)
      write(9,*,iostat=k) 1
      print *, k.gt.0
      read(9,iostat=k) i
      print *, k
      close(9)
      close(9)
      open(9, file='absent', status='old', iostat=k)
      print *, k
      open(9, file=name, status='new', err=10)
      print *, 'not reached'
   10 name = 'sideways'
      open(9, file='c', access=name, iostat=k)
      print *, k
      call about(6)
      end
      subroutine about(n)
      logical there, open, named
      character*11 s(9)
      s(1) = '?'
      inquire(n, exist=there, opened=open, named=named, number=m,
     &   access=s(2), sequential=s(3), direct=s(4), form=s(5),
     &   formatted=s(6), unformatted=s(7), blank=s(8), action=s(9))
      if (open .and. n .ne. 6) inquire(unit=n, name=s(1))
      print '(2l2,i3,9(1x,a))', there, open, m, s
      end
