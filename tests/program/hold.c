// This holds a file as Excel does, until it is killed: others may read it, but not write or replace it.

#include <stdio.h>
#include <windows.h>

int main(int count, char **arguments) {
    if (count != 2) {
        return 2;
    }
    DWORD access = GENERIC_READ | GENERIC_WRITE;
    if (CreateFileA(arguments[1], access, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL) == INVALID_HANDLE_VALUE) {
        return 1;
    }
    fclose(fopen("held", "w"));
    Sleep(INFINITE);
    return 0;
}
