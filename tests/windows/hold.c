/* Holds a file open as a PDF viewer does, until standard input ends. With a second argument, it lets others delete it. */
#include <stdio.h>
#include <windows.h>

int main(int count, char **arguments) {
    DWORD sharing = FILE_SHARE_READ | (count > 2 ? FILE_SHARE_DELETE : 0);
    if (CreateFileA(arguments[1], GENERIC_READ, sharing, NULL, OPEN_EXISTING, 0, NULL) == INVALID_HANDLE_VALUE) {
        return 1;
    }
    puts("held");
    fflush(stdout);
    getchar();
    return 0;
}
