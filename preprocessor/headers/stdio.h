typedef unsigned long size_t;
typedef struct { long __private[27]; } FILE;
typedef struct { long __private[2]; } fpos_t;

#define NULL ((void *) 0)
#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define L_tmpnam 20
#define TMP_MAX 238328
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

extern FILE *stdin; // A macro in C.
extern FILE *stdout; // A macro in C.
extern FILE *stderr; // A macro in C.

int printf(const char *, ...);
int scanf(const char *, ...);
int fprintf(FILE *, const char *, ...);
int fscanf(FILE *, const char *, ...);
int sprintf(char *, const char *, ...);
int snprintf(char *, size_t, const char *, ...);
int sscanf(const char *, const char *, ...);
// The last parameter of these is a `va_list`.
int vprintf(const char *, void **);
int vscanf(const char *, void **);
int vfprintf(FILE *, const char *, void **);
int vfscanf(FILE *, const char *, void **);
int vsprintf(char *, const char *, void **);
int vsnprintf(char *, size_t, const char *, void **);
int vsscanf(const char *, const char *, void **);
int getchar(void);
int putchar(int);
int puts(const char *);
int remove(const char *);
int fgetc(FILE *);
int getc(FILE *);
int fclose(FILE *);
int fflush(FILE *);
int feof(FILE *);
int ferror(FILE *);
int fputc(int, FILE *);
int putc(int, FILE *);
int ungetc(int, FILE *);
char *fgets(char *, int, FILE *);
int fputs(const char *, FILE *);
FILE *fopen(const char *, const char *);
FILE *freopen(const char *, const char *, FILE *);
FILE *tmpfile(void);
char *tmpnam(char *);
int rename(const char *, const char *);
size_t fread(void *, size_t, size_t, FILE *);
size_t fwrite(const void *, size_t, size_t, FILE *);
int fseek(FILE *, long, int);
long ftell(FILE *);
int fgetpos(FILE *, fpos_t *);
int fsetpos(FILE *, const fpos_t *);
void rewind(FILE *);
void clearerr(FILE *);
void perror(const char *);
void setbuf(FILE *, char *);
int setvbuf(FILE *, char *, int, size_t);
