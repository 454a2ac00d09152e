create table account (id varchar(20) primary key, balance bigint not null);
insert into account values ('a', 100), ('b', 100), ('c', 100), ('d', 100), ('e', 100);
