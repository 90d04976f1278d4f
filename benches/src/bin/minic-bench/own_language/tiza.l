%option noyywrap nounput noinput
%x COMMENT
%{
#include "tiza.tab.h"
%}
%%
"function"              return FUNCTION;
"void"                  return VOID;
"int"|"boolean"|"string" return TYPE;
"let"                   return LET;
"print"                 return PRINT;
"input"                 return READ;
"return"                return RETURN;
"if"                    return IF;
"else"                  return ELSE;
"while"                 return WHILE;
"true"|"false"|[0-9]+|\"[^"\n]*\" return VALUE;
[a-zA-Z][a-zA-Z0-9_]*   return ID;
"&&"                    return AND;
[=!<>]=|[<>]            return RELATION;
[-+]                    return SUM;
"//".*|[ \t\n]+         ;
"/*"                    BEGIN(COMMENT);
<COMMENT>"*/"           BEGIN(INITIAL);
<COMMENT>[^*]+|"*"      ;
[*/%]                   return PRODUCT;
.                       return yytext[0];
