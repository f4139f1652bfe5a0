load common

@test "a column for each item, exact or rounded" {
	printf 'x\ty\n1\t2\n1/2\t-1e1\n' >points
	ptab points -e 'x*y, x/y' | prints $'x\ty\tvalue1\tvalue2' $'1\t2\t2\t1/2' $'1/2\t-1e1\t-5\t-1/20'
	ptab -d 2 points -e 'x/3' | cut -f 3 | prints value 0.33 0.17
	ptab -m 7 points -e 'x*y' | cut -f 3 | prints value 2 2
	ptab -a 'i^2+1' points -e '(x + y*i)^2' | cut -f 3 | prints value '(4*i - 3)' '(-10*i - 399/4)'
	printf '1\n/\n1 x\n1\n' | ptab points | cut -f 3 | prints value 1/2 2/3
}

@test "tables as people save them" {
	printf '\xef\xbb\xbfMy points;;\r\n\r\nname; x ;"y"\r\n"a;b";1,5;2\r\n;;\r\nc;-2;0\r\n' >points.csv
	ptab points.csv -e 'x + y' | prints 'name;x;y;value' '"a;b";1,5;2;7/2' 'c;-2;0;-2'
	printf 'x\r3' | iconv -f UTF-8 -t UTF-16 | ptab - -e 'x^2' | prints $'x\tvalue' $'3\t9'
	printf '"a[1, 2]",t (s)\n4,\n' | ptab - -e 'a[1,2]' | prints '"a[1, 2]",t (s),value' '4,,4'
}

@test "nothing that is copied becomes a formula" {
	printf '=A1,x\n@SUM(1),1\n"-1+e1",-2\n+cmd|x,+3\n"=""a""",4\n-1.5e-3,5\n' | ptab - -e x |
		prints "'=A1,x,value" "'@SUM(1),1,1" "'-1+e1,-2,-2" "'+cmd|x,+3,3" "\"'=\"\"a\"\"\",4,4" '-1.5e-3,5,5'
}

@test "many rows keep their order" {
	{ echo x; seq 30000; } | ptab - -e '2x + 1' | tail -n +2 | cut -f 2 | cmp - <(seq 3 2 60001)
}

@test "refusals" {
	printf 'x,y\n1,2\n0,abc\n' >points
	refuses 'points:1.*no column named z' ptab points -e z
	refuses 'points:3:3.*not a number' ptab points -e y
	refuses 'points:3.*zero' ptab points -e '1/x'
	refuses 'sin\(x\)' ptab points -e 'sin(x)'
	refuses rounded ptab -d 3 -m 7 points -e x
	refuses both ptab - <points
	refuses 'two columns' ptab - -e x <<<'x,x'
}

@test "columns that spaces or bars part are refused by their cause" {
	printf 'x y\n1 2\n' | refuses 'commas, semicolons or tabs' ptab - -e x
	printf 'x|y\n1|2\n' | refuses 'commas, semicolons or tabs' ptab - -e x
}
