C     Each group of C? comments is asked at the line after it.
      program tables
      parameter (np = 4, half = 0.5)
      integer a(3,2), z(30), b(-1:1), cube(2,0:1,2), big(300), m(2,12)
      integer*1 i1
      integer*2 i2
      integer*8 i8
      real x, view(2)
      double precision d
      complex c
      complex*16 cc(2)
      logical l, ls(2)
      logical*1 l1
      character*20 s
      character*3 ns(2), ch*1
      common /blk/ p, q(2)
      common kount
      equivalence (c, view)
      data a /1, 2, 3, 4, 5, 6/, z /30*0/, m /24*7/, b /7, 8, 9/
      data cube /1, 2, 3, 4, 5, 6, 7, 8/, ls /.true., .false./
      data i1, i2, i8 /-65, 300, 2000000000/, ns /'abc', 'd'/
      do i = 1, 300
         big(i) = i
      end do
      i8 = i8 * 5
      x = 1.1
      d = 0.1d0
      c = (1.5, -2)
      cc(1) = c
      cc(2) = d
      l = .true.
      l1 = .false.
      s = 'it''s "x"'
      ch = 'a'
      p = 2
      q(1) = 1e10
      q(2) = -3.25e-7
      kount = 12
C? a ;; A(2,2) ;; b ;; b(-1) ;; cube ;; cube(2,0,2) ;; z ;; m ;; big
C? a(2,:) ;; a(1:2,2) ;; a(1:2,:) ;; a(3:1:-1,1) ;; cube(:,1,:) ;; big(298:)
C? i1 ;; i2 ;; i8 ;; x ;; d ;; c ;; cc ;; view ;; l ;; l1 ;; ls
C? s ;; s(2:4) ;; s(:2) ;; ns ;; ns(1)(2:3) ;; ch ;; 'abc'
C? p ;; q ;; kount ;; np ;; half
C? print/x a ;; print/d l ;; print/t i2 ;; print/c a(1,1)+64
C? 7/2 ;; -7/2 ;; 2**10 ;; a(1,2)*b(1)-np ;; d*3 ;; mod(17,5) ;; abs(i1)
C? size(a) ;; lbound(b,1) ;; ubound(cube,2) ;; a(b(-1)-5,1)
      call show(a, 3, 2, big(11), s)
      x = twice(x)
      end

      subroutine show(t, n, m, rest, text)
      integer t(0:n-1,m), rest(*)
      character*(*) text
      common /blk/ three(3)
C? t ;; t(0,2) ;; t(:,2) ;; n ;; rest(5) ;; text ;; text(1:2) ;; three
      t(0,1) = rest(1) + len(text)
      end

      function twice(y)
      twice = 2 * y
C? y
      end
