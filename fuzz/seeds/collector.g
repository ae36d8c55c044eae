G:=function()
rws:=SingleCollector(f,[ 2, 2 ]);
r:=[
[1,g2],
];
for x in r do SetPower(rws,x[1],x[2]);od;
return GroupByRwsNC(rws);
end;
G:=G();
