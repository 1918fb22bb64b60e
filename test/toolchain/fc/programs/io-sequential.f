c     Positioning in a formatted file.
      program seq
      character*300 line
      open(10, file='seq.txt', status='new')
      do 10 i = 1, 5
   10 write(10,'(a,i2,t290,a)') 'line', i, '.'
      backspace 10
      backspace(10)
      read(10,'(a)') line
      print *, line(:8)
      rewind 10
      read(10,'(4x,i2)') i
      write(10,*) 'cut here'
      call list(10)
      backspace 10
      write(10,'(a)') 'added at the end'
      endfile 10
      call list(10)
      read(10,'(a)',iostat=k) line
      print *, k.gt.0
      close(10)
      open(10, file='seq.txt', access='append')
      write(10,'(a)') 'appended'
      close(10)
      open(unit=10, file='seq.txt', status='old', position='append')
      write(10,'(a)') 'and again'
      flush(10)
      call list(10)
      rewind 10
      backspace 10
      read(10,'(a)') line
      endfile 10
      call list(10)
      close(10, status='delete')
      write(17,*) 1, 2
      close(17)
      open(3, file='fort.17', status='old')
      call list(3)
      end
      subroutine list(n)
      character*30 line
      rewind n
   10 read(n,'(a)',end=20) line
      print *, '| ', line
      goto 10
   20 print *, 'end'
      end
