/* samples/languages/tiza/tiza.grammar, as one writes it for bison. It only checks. */
%{
#include <stdio.h>
extern FILE *yyin;
int yylex(void);
void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}
%token FUNCTION VOID TYPE LET PRINT READ RETURN IF ELSE WHILE VALUE ID
%left AND
%nonassoc RELATION
%left SUM
%left PRODUCT
%precedence '!'
%%
program    : %empty | program statement | program function ;
function   : FUNCTION result ID '(' ')' block | FUNCTION result ID '(' parameters ')' block ;
result     : TYPE | VOID ;
parameters : TYPE ID | parameters ',' TYPE ID ;
block      : '{' statements '}' ;
statements : %empty | statements statement ;
statement  : LET TYPE ID ';' | LET TYPE ID '=' expr ';' | ID '=' expr ';' | call ';'
           | PRINT expr ';' | READ ID ';' | RETURN ';' | RETURN expr ';'
           | IF '(' expr ')' block | IF '(' expr ')' block ELSE block | WHILE '(' expr ')' block ;
call       : ID '(' ')' | ID '(' arguments ')' ;
arguments  : expr | arguments ',' expr ;
expr       : expr AND expr | expr RELATION expr | expr SUM expr | expr PRODUCT expr
           | '!' expr | '(' expr ')' | call | ID | VALUE ;
%%
int main(int count, char **arguments) {
    return count != 2 || !(yyin = fopen(arguments[1], "r")) || yyparse();
}
