// This is not standard C, and each compiler's own has a different part of it. So a program may declare these names itself.
int getch(void);
int getche(void);
int putch(int);
int ungetch(int);
int kbhit(void);
int _getch(void);
int _getche(void);
int _putch(int);
int _kbhit(void);
int cprintf(const char *, ...);
int cscanf(const char *, ...);
int cputs(const char *);
char *cgets(char *);
void clrscr(void);
void clreol(void);
void delline(void);
void insline(void);
void gotoxy(int, int);
int wherex(void);
int wherey(void);
void window(int, int, int, int);
void textattr(int);
void textcolor(int);
void textbackground(int);
void textmode(int);
void highvideo(void);
void lowvideo(void);
void normvideo(void);

enum {
    BLACK, BLUE, GREEN, CYAN, RED, MAGENTA, BROWN, LIGHTGRAY, DARKGRAY, LIGHTBLUE, LIGHTGREEN, LIGHTCYAN, LIGHTRED,
    LIGHTMAGENTA, YELLOW, WHITE, BLINK = 128
};
