c     Internal files, also within an I/O list.
      program intern
      character*20 line, page(3), itoa*6
      character*8 date
      parameter (date = '19880610')
      write(line,'(i5,f8.2)') 42, 3.14159
      print '(3a)', '[', line, ']'
      read(line,'(i5,f8.2)') i, x
      print *, i, x
      page(3) = 'untouched'
      write(page,'(2i4)') 1, 2, 3
      print '(3a)', ('[', page(i), ']', i=1,3)
      read(page,*) i, j, k
      print *, i, j, k
      write(page(2)(5:9),'(a)') 'xy'
      print *, page(2)
      line = date
      read(line,'(i4,2i2)') i, j, k
      print *, i, j, k
      print '(a,i3,a)', itoa(12), 5, itoa(-7)
      write(line,'(2a)') itoa(1), itoa(2)
      print *, line
      write(line,*) 7
      print *, line
      write(line,'(i30)',iostat=k) 1
      print *, k
      write(line,'(i3)',iostat=k) 1, 2
      print *, k
      line = ' '
      read(line,*,iostat=k) i
      print *, k
      read(line,'(i5)',iostat=k) i
      print *, k, i
      call fill(page, 2)
      print *, page
      end
      character*6 function itoa(n)
      write(itoa,'(''<'',i0,''>'')') n
      end
      subroutine fill(rows, n)
      character*(*) rows(n)
      write(rows,'(a,i2)') ('row', i, i=1,n)
      end
