c     Made by scripts/fortran-io/compare.ts.
      program random
      character*60 line
      double precision d
      integer m(6)
      zero=0
      print '(a)','#0'
      call clear(m)
      line='-27, ,1 , 1,  , / +3, 6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#1'
      write(*,'(1pen8.0,''|'')') .9999996d-25
      print '(a)','#2'
      line='+251027'
      read(line,'(bz,i3)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#3'
      write(*,'(d9.5,''|'')') .375d-2
      print '(a)','#4'
      write(*,'(3p,f23.1,''|'')') .9999995d19
      print '(a)','#5'
      line='7667.75'
      read(line,'(g8.3)',iostat=k) d
      if(k.eq.0) print *,d
      if(k.ne.0) print *,'status',k
      print '(a)','#6'
      print *
      print '(a)','#7'
      write(*,'(tl9,''.'',t3,''.'',i3,2((6x,''.'',i2),i3,2i4,1x,''.'',i2
     &),i2)') (i,i=1,0)
      print '(a)','#8'
      write(*,'(a4,''|'')') ''' b'' z '
      print '(a)','#9'
      write(*,'(b11.4,''|'')') 8
      print '(a)','#10'
      call clear(m)
      line='+3 , , , 40,  , 3*, 6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#11'
      write(*,'(g5.2,''|'')') 'a''zz'
      print '(a)','#12'
      write(*,'(sp,i8,''|'')') 72939
      print '(a)','#13'
      write(*,'(a6,''|'')') '''''aza'
      print '(a)','#14'
      call clear(m)
      line='40,/,  6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#15'
      write(*,'(i4,''|'')') -1445134573
      print '(a)','#16'
      write(*,'(l1,''|'')') .true.
      print '(a)','#17'
      write(*,'(i7,''|'')') -1692562096
      print '(a)','#18'
      line='-71194.2'
      read(line,'(bz,d16.4)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#19'
      print *,.0e0
      print '(a)','#20'
      write(*,'(2p,en1.0,''|'')') .125e-7
      print '(a)','#21'
      write(*,'(en2.16,''|'')') .15e-6
      print '(a)','#22'
      write(*,'(3p,g5.7e4,''|'')') .99999e-6
      print '(a)','#23'
      write(*,'(en6.0,''|'')') -.45827463366e10
      print '(a)','#24'
      write(*,'(en1.6e1,''|'')') .99999951d1
      print '(a)','#25'
      write(*,'(g3.2,''|'')') .15e10
      print '(a)','#26'
      write(*,'(sp,es1.16e4,''|'')') .375e1
      print '(a)','#27'
      write(*,'(l4,''|'')') .true.
      print '(a)','#28'
      line=' 893 84.5846'
      read(line,'(-1p,e8.3)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#29'
      write(*,'(3p,es3.0,''|'')') .99994d10
      print '(a)','#30'
      write(*,'(2p,d6.6,''|'')') -1/zero
      print '(a)','#31'
      write(*,'(en12.0,''|'')') -.999999995d277
      print '(a)','#32'
      write(*,'(1pg25.10,''|'')') .07536869d2
      print '(a)','#33'
      write(*,'(sp,d23.10,''|'')') .5d-89
      print '(a)','#34'
      write(*,'(g6.2,''|'')') ''''''''
      print '(a)','#35'
      write(*,'(2i4,i2.2,(tl12,''.'',3(tr5,''.'',i3,i2.2,i2),2x,''.'',i2
     &),3(2(i3,i2.2,i3,ss,i2),i2),i2)') (i,i=1,1)
      print '(a)','#36'
      line=' 171521'
      read(line,'(bz,d11.2)',iostat=k) d
      if(k.eq.0) print *,d
      if(k.ne.0) print *,'status',k
      print '(a)','#37'
      write(*,'(2p,d11.10,''|'')') -.99996d-2
      print '(a)','#38'
      write(*,'(l2,''|'')') .true.
      print '(a)','#39'
      write(*,'(i2.2,''lit'',i2)') (i,i=1,5)
      print '(a)','#40'
      write(*,'(1p,d24.8,''|'')') -.0e16
      print '(a)','#41'
      write(*,'(l3,''|'')') .false.
      print '(a)','#42'
      write(*,'(d23.4,''|'')') .99999949e-4
      print '(a)','#43'
      write(*,'(i6,''|'')') -28147
      print '(a)','#44'
      write(*,'(3x,''.'',2i4,3(t1,''.'',2i4,3(6x,''.'',i2.2,5x,''.'',3ha
     &bc,i2),2(i2.2,i2),i2),i2)') (i,i=1,7)
      print '(a)','#45'
      write(*,'(-1p,d5.4,''|'')') -.2181928694e-1
      print '(a)','#46'
      write(*,'(sp,en1.1,''|'')') .999999e3
      print '(a)','#47'
      write(*,'(l2,''|'')') .false.
      print '(a)','#48'
      write(*,'(2p,g26.7,''|'')') .99999949d17
      print '(a)','#49'
      write(*,'(i3,t12,''.'',4x,''.'',2(2(3x,''.'',2/,i2),''lit'',i2),i2
     &)') (i,i=1,9)
      print '(a)','#50'
      write(*,'(t13,''.'',i3,i3,i2)') (i,i=1,3)
      print '(a)','#51'
      write(*,'(1pen12.1,''|'')') .0d112
      print '(a)','#52'
      write(*,'(i12,''|'')') -1447700802
      print '(a)','#53'
      line=' -20495.-12'
      read(line,'(bn,e4.1)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#54'
      line='+93072 '
      read(line,'(bz,i7)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#55'
      write(*,'(es6.8,''|'')') .999996d14
      print '(a)','#56'
      write(*,'(i8,''|'')') 5
      print '(a)','#57'
      write(*,'(1pf4.8,''|'')') .375d4
      print '(a)','#58'
      write(*,'(a3,''|'')') 'bbbba'''
      print '(a)','#59'
      print *,-.4172395d8,.true.
      print '(a)','#60'
      write(*,'(i9.5,''|'')') 1
      print '(a)','#61'
      call clear(m)
      line='+3 , 1*5 , /,  6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#62'
      write(*,'(a9,''|'')') 'z'' ab'''
      print '(a)','#63'
      write(*,'(l2,''|'')') .false.
      print '(a)','#64'
      write(*,'(d17.9,''|'')') .9999999951d3
      print '(a)','#65'
      line='1142 .E+ 1'
      read(line,'(f8.2)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#66'
      call clear(m)
      line=' , 3* ,  6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#67'
      write(*,'(1p,es10.16e1,''|'')') .03d257
      print '(a)','#68'
      print *,-9
      print '(a)','#69'
      print *,'z''','''b'''
      print '(a)','#70'
      write(*,'(sp,b13.6,''|'')') -1725866867
      print '(a)','#71'
      write(*,'(i2.2,2i4,2(3(2i4,2i4,t13,''.'',i2),i2),i2)') (i,i=1,0)
      print '(a)','#72'
      line='712892.'
      read(line,'(bz,i9)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#73'
      write(*,'(i2.2,i2)') (i,i=1,2)
      print '(a)','#74'
      write(*,'(d26.8,''|'')') 1/zero
      print '(a)','#75'
      line='+571.4'
      read(line,'(2p,d10.1)',iostat=k) d
      if(k.eq.0) print *,d
      if(k.ne.0) print *,'status',k
      print '(a)','#76'
      write(*,'(d6.4,''|'')') .1d-1
      print '(a)','#77'
      write(*,'(i7.0,''|'')') 0
      print '(a)','#78'
      write(*,'(-1p,d1.2,''|'')') .999951d0
      print '(a)','#79'
      print *
      print '(a)','#80'
      write(*,'(i4,''|'')') -3
      print '(a)','#81'
      call clear(m)
      line='-27, 3*, 6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#82'
      write(*,'(i10.4,''|'')') -5
      print '(a)','#83'
      write(*,'(-1p,d1.7,''|'')') -.99995e2
      print '(a)','#84'
      write(*,'(2i4,i2)') (i,i=1,5)
      print '(a)','#85'
      write(*,'(o4,''|'')') -3
      print '(a)','#86'
      write(*,'(sp,b11.2,''|'')') -38823
      print '(a)','#87'
      write(*,'(sp,d17.13,''|'')') .74554255e2
      print '(a)','#88'
      write(*,'(1p,d21.12,''|'')') .1e1
      print '(a)','#89'
      line='+233957D-3'
      read(line,'(f6.4)',iostat=k) d
      if(k.eq.0) print *,d
      if(k.ne.0) print *,'status',k
      print '(a)','#90'
      write(*,'(1p,en1.1,''|'')') .25d153
      print '(a)','#91'
      write(*,'(g6.2,''|'')') 'b'
      print '(a)','#92'
      write(*,'(1pg25.14e3,''|'')') .16036913697d-5
      print '(a)','#93'
      write(*,'(3p,es13.5e1,''|'')') .7530149e-5
      print '(a)','#94'
      write(*,'(3p,en4.0,''|'')') -.999996d1
      print '(a)','#95'
      line='-14635,'
      read(line,'(bz,i4)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#96'
      print *,(.999999995e-2,.1e7),1050410471,65809
      print '(a)','#97'
      line=' 63555 D-3'
      read(line,'(bz,-1p,e9.4)',iostat=k) d
      if(k.eq.0) print *,d
      if(k.ne.0) print *,'status',k
      print '(a)','#98'
      write(*,'(3p,f9.3,''|'')') -.7689566671d6
      print '(a)','#99'
      line='+70707'
      read(line,'(bz,i7)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#100'
      write(*,'(3p,en10.2e4,''|'')') -.217237031e10
      print '(a)','#101'
      write(*,'(1pf11.10,''|'')') -zero
      print '(a)','#102'
      write(*,'(g1.2,''|'')') '''''''z'''
      print '(a)','#103'
      write(*,'(3(tl3,''.'',3habc,2(3x,''.'',''lit'',2i4,tr5,''.'',i2),2
     &(i3,2i4,2i4,i2),i2),tr8,''.'',6x,''.'',i3,i2)') (i,i=1,3)
      print '(a)','#104'
      write(*,'(d2.16,''|'')') -.999999995e18
      print '(a)','#105'
      line=' -869 . 985e 2'
      read(line,'(bn,f12.1)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#106'
      write(*,'(f13.8,''|'')') .1d268
      print '(a)','#107'
      write(*,'(-1p,d2.14,''|'')') -.9999994d0
      print '(a)','#108'
      call clear(m)
      line=',  6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#109'
      write(*,'(z8,''|'')') 0
      print '(a)','#110'
      write(*,'(2p,es11.7,''|'')') -.99995e0
      print '(a)','#111'
      call clear(m)
      line=' 2*8 1*5 1*5, -27,  6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#112'
      line='+563'
      read(line,'(bn,i9)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#113'
      write(*,'(3p,en4.1,''|'')') -.0034e-3
      print '(a)','#114'
      print *,-.99999996d-3,(-.25e1,.5e-1)
      print '(a)','#115'
      write(*,'(3p,en2.1,''|'')') -.999995d1
      print '(a)','#116'
      write(*,'(i3,2(4x,''.'',i2.2,i3,i2),2i4,((2x,''.'',i2),i3,i2),i2)'
     &) (i,i=1,3)
      print '(a)','#117'
      write(*,'(tr13,''.'',tl11,''.'',(t8,''.'',tr8,''.'',i2),i2)') (i,i
     &=1,4)
      print '(a)','#118'
      write(*,'(es17.7e3,''|'')') -.99999951d-2
      print '(a)','#119'
      write(*,'(g7.2,''|'')') '''''b'
      print '(a)','#120'
      line='+363664 2+4'
      read(line,'(bn,2p,g15.3)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#121'
      write(*,'(l1,''|'')') .true.
      print '(a)','#122'
      write(*,'(3p,g9.3,''|'')') -.25e6
      print '(a)','#123'
      write(*,'(f7.6,''|'')') .9999994d-83
      print '(a)','#124'
      write(*,'(2(2i4,i2),4x,''.'',2i4,2(2x,''.'',i2.2,tr10,''.'',tl5,''
     &.'',i2),i2)') (i,i=1,0)
      print '(a)','#125'
      write(*,'(3p,es9.0,''|'')') -.5316270755e2
      print '(a)','#126'
      write(*,'(f11.10,''|'')') .999999e-3
      print '(a)','#127'
      print *,1309446581
      print '(a)','#128'
      print *,' zzb b',.2e-2,(.34264d-1,.375d230)
      print '(a)','#129'
      write(*,'(l2,''|'')') .false.
      print '(a)','#130'
      write(*,'(f5.4,''|'')') .0505986616e-2
      print '(a)','#131'
      write(*,'(l2,''|'')') .false.
      print '(a)','#132'
      call clear(m)
      line='/ ,   -27 , 2*8 1*5,  6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#133'
      write(*,'(2((4x,''.'',i2),i2.2,3(i2.2,2i4,/,2i4,i2),2(2i4,i2),i2),
     &i2)') (i,i=1,2)
      print '(a)','#134'
      write(*,'(-1p,f13.8,''|'')') -.5d8
      print '(a)','#135'
      write(*,'(d7.13,''|'')') -.22e10
      print '(a)','#136'
      call clear(m)
      line='2*8,  6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#137'
      line=' -51 13,'
      read(line,'(e15.1)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#138'
      write(*,'(2(5x,''.'',tl6,''.'',i2),((5x,''.'',6x,''.'',i2),i3,2i4,
     &2i4,i2),2i4,2(i3,ss,tl14,''.'',i2),i2)') (i,i=1,6)
      print '(a)','#139'
      write(*,'(-1p,f8.1,''|'')') .99994d1
      print '(a)','#140'
      write(*,'(i2.2,2(2(tl13,''.'',i2.2,tr10,''.'',i2),3(2i4,/,2x,''.''
     &,i2),/,3(5x,''.'',i2),i2),(2(''lit'',2i4,i2),i2),:,i2)') (i,i=1,0)
      print '(a)','#141'
      write(*,'(f14.8,''|'')') .0e-8
      print '(a)','#142'
      write(*,'(2p,f16.1,''|'')') .0e-7
      print '(a)','#143'
      print *
      print '(a)','#144'
      write(*,'(f1.0,''|'')') -.999999996d208
      print '(a)','#145'
      line='+2672.54'
      read(line,'(bn,e13.3)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#146'
      line='+3455414x'
      read(line,'(bn,-1p,d9.4)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#147'
      print *,(-.282228083972d2,.9999994d-155)
      print '(a)','#148'
      write(*,'(-1p,e17.8e4,''|'')') .7d-276
      print '(a)','#149'
      write(*,'(-1p,d22.7,''|'')') .0e4
      print '(a)','#150'
      write(*,'(1p,d14.12,''|'')') .8e1
      print '(a)','#151'
      write(*,'(a5,''|'')') ' za'
      print '(a)','#152'
      call clear(m)
      line='40,3*, , -27 , 1*5,  6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#153'
      print *,'''',-95605,-.0649d18
      print '(a)','#154'
      write(*,'(1pd1.2,''|'')') .56e17
      print '(a)','#155'
      write(*,'(b8.6,''|'')') -574360892
      print '(a)','#156'
      line=' -72.'
      read(line,'(bn,-1p,d9.3)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#157'
      write(*,'(i5,''|'')') 7
      print '(a)','#158'
      write(*,'(3p,f0.10,''|'')') .8153773030d13
      print '(a)','#159'
      write(*,'(z12,''|'')') 993480999
      print '(a)','#160'
      write(*,'(i0,''|'')') 1543826669
      print '(a)','#161'
      write(*,'(z2,''|'')') 1604094659
      print '(a)','#162'
      print *
      print '(a)','#163'
      print *,.true.,11,(-.999999949d-2,.01506d182)
      print '(a)','#164'
      print *,'b''z z''a'''
      print '(a)','#165'
      write(*,'(f20.1,''|'')') .3588038d34
      print '(a)','#166'
      write(*,'(l2,''|'')') .false.
      print '(a)','#167'
      write(*,'(-1p,f8.3,''|'')') -1/zero
      print '(a)','#168'
      write(*,'(a8,''|'')') ' ab'''' a'''
      print '(a)','#169'
      write(*,'(l4,''|'')') .false.
      print '(a)','#170'
      print *,.9999949d212,.870462545786e4
      print '(a)','#171'
      print *
      print '(a)','#172'
      write(*,'(z10.0,''|'')') -6
      print '(a)','#173'
      write(*,'(l3,''|'')') .true.
      print '(a)','#174'
      write(*,'(z9.6,''|'')') -91373
      print '(a)','#175'
      write(*,'(sp,es10.1,''|'')') .686608610988d2
      print '(a)','#176'
      write(*,'(sp,i11.5,''|'')') 11
      print '(a)','#177'
      write(*,'(b9.5,''|'')') -64975
      print '(a)','#178'
      print *,(.99999995e5,.389367e13),.6409817e4
      print '(a)','#179'
      line='716.7 3'
      read(line,'(bz,e15.1)',iostat=k) d
      if(k.eq.0) print *,d
      if(k.ne.0) print *,'status',k
      print '(a)','#180'
      write(*,'(1p,f19.9,''|'')') -zero
      print '(a)','#181'
      call clear(m)
      line=',+3,  6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#182'
      write(*,'(g7.2,''|'')') 'b'
      print '(a)','#183'
      write(*,'(1p,g5.6,''|'')') -.0e-2
      print '(a)','#184'
      write(*,'(sp,es11.1,''|'')') .028d-3
      print '(a)','#185'
      write(*,'(2/,t3,''.'',2i4,i2)') (i,i=1,6)
      print '(a)','#186'
      write(*,'(l1,''|'')') .true.
      print '(a)','#187'
      write(*,'(sp,g20.9e3,''|'')') .973487524d6
      print '(a)','#188'
      write(*,'(es3.1,''|'')') .999999951e-1
      print '(a)','#189'
      write(*,'(g7.2,''|'')') ' '
      print '(a)','#190'
      write(*,'(i3,2i4,i2)') (i,i=1,7)
      print '(a)','#191'
      write(*,'(-1p,en2.0,''|'')') .999994e-1
      print '(a)','#192'
      write(*,'(d20.16,''|'')') .99996d5
      print '(a)','#193'
      write(*,'(l2,''|'')') .true.
      print '(a)','#194'
      write(*,'(f21.5,''|'')') -.75d2
      print '(a)','#195'
      line=' 534851 '
      read(line,'(i3)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#196'
      write(*,'(i12,''|'')') 1113080851
      print '(a)','#197'
      write(*,'(2p,g18.4,''|'')') .0e14
      print '(a)','#198'
      write(*,'(f7.8,''|'')') .375d-6
      print '(a)','#199'
      write(*,'(-1p,f17.10,''|'')') -.15d3
      print '(a)','#200'
      write(*,'(a2,''|'')') '    a''ab'
      print '(a)','#201'
      line='876363,'
      read(line,'(2p,f6.2)',iostat=k) d
      if(k.eq.0) print *,d
      if(k.ne.0) print *,'status',k
      print '(a)','#202'
      write(*,'(b13.0,''|'')') 11
      print '(a)','#203'
      print *,.false.
      print '(a)','#204'
      write(*,'(sp,b9.0,''|'')') -78767
      print '(a)','#205'
      print *,'bzb'
      print '(a)','#206'
      write(*,'(d7.7,''|'')') .233435195211d-117
      print '(a)','#207'
      call clear(m)
      line='  6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#208'
      write(*,'(sp,i6.3,''|'')') -1270179811
      print '(a)','#209'
      write(*,'(l4,''|'')') .true.
      print '(a)','#210'
      call clear(m)
      line=' 6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#211'
      write(*,'(1pen4.1,''|'')') .99995d14
      print '(a)','#212'
      write(*,'(l3,''|'')') .false.
      print '(a)','#213'
      write(*,'(i14.4,''|'')') -12
      print '(a)','#214'
      write(*,'(l1,''|'')') .true.
      print '(a)','#215'
      write(*,'(1pes26.8e3,''|'')') .15e10
      print '(a)','#216'
      write(*,'(1p,f5.4,''|'')') .125d-217
      print '(a)','#217'
      write(*,'(2((/,i2),2i4,2i4,5x,''.'',i2),4x,''.'',i2)') (i,i=1,9)
      print '(a)','#218'
      write(*,'(3p,es5.1,''|'')') -.375e-3
      print '(a)','#219'
      write(*,'(-1p,es3.1,''|'')') .1d16
      print '(a)','#220'
      write(*,'(sp,en3.0,''|'')') zero/zero
      print '(a)','#221'
      write(*,'(sp,b11,''|'')') -5
      print '(a)','#222'
      write(*,'(1p,en1.1,''|'')') -.28d1
      print '(a)','#223'
      print *,.true.
      print '(a)','#224'
      line='+975'
      read(line,'(bz,i2)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#225'
      write(*,'(1p,d4.6,''|'')') .5d7
      print '(a)','#226'
      write(*,'(3p,en7.1,''|'')') .125d-58
      print '(a)','#227'
      write(*,'(f21.2,''|'')') -.5d63
      print '(a)','#228'
      print *
      print '(a)','#229'
      call clear(m)
      line=' 6*9'
      read(line,*) m
      print '(6i4)',m
      print '(a)','#230'
      line='+2671'
      read(line,'(i2)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#231'
      line='3620846'
      read(line,'(bn,i4)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#232'
      write(*,'(b8.3,''|'')') 45306
      print '(a)','#233'
      line='-9897.'
      read(line,'(bn,i7)',iostat=k) i
      if(k.eq.0) print *,i
      if(k.ne.0) print *,'status',k
      print '(a)','#234'
      print *,(.1e-2,-.7387614e-6)
      print '(a)','#235'
      write(*,'(d3.4,''|'')') -.0d4
      print '(a)','#236'
      line='-17778326,'
      read(line,'(bn,-1p,e12.3)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#237'
      line='+544718E+ 1'
      read(line,'(2p,e16.2)',iostat=k) x
      if(k.eq.0) print *,x
      if(k.ne.0) print *,'status',k
      print '(a)','#238'
      write(*,'(1p,d10.11,''|'')') -.1d233
      print '(a)','#239'
      write(*,'(3p,f14.5,''|'')') .0e-3
      print '(a)','#240'
      write(*,'(''lit'',t3,''.'',i2)') (i,i=1,2)
      print '(a)','#241'
      line=' -930e 2'
      read(line,'(bz,-1p,g11.2)',iostat=k) d
      if(k.eq.0) print *,d
      if(k.ne.0) print *,'status',k
      print '(a)','#242'
      line='-5521D-3'
      read(line,'(d6.1)',iostat=k) d
      if(k.eq.0) print *,d
      if(k.ne.0) print *,'status',k
      print '(a)','#243'
      write(*,'(i9.4,''|'')') -54898
      print '(a)','#244'
      write(*,'(-1p,d4.2,''|'')') -.15d6
      print '(a)','#245'
      write(*,'(i2.2,i2)') (i,i=1,1)
      print '(a)','#246'
      write(*,'(3(2i4,i2.2,2/,i2),i2.2,i2)') (i,i=1,1)
      print '(a)','#247'
      write(*,'(3p,en5.0,''|'')') -.999949d53
      print '(a)','#248'
      line='+6441.6159,'
      read(line,'(g8.4)',iostat=k) d
      if(k.eq.0) print *,d
      if(k.ne.0) print *,'status',k
      print '(a)','#249'
      write(*,'(''lit'',3habc,5x,''.'',2i4,i2)') (i,i=1,4)
      end
      subroutine clear(m)
      integer m(6)
      do i=1,6
      m(i)=-1
      enddo
      end
