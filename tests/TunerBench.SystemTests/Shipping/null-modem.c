/* Preloaded into Wine, this gives pairs of ptys the crossed modem lines of a null modem.
 *
 * NULL_MODEM names a folder. In it, the ends of pair N are the links 2N and 2N+1, and the file "lines" holds what each
 * end drives.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ENDS = 4 };

static dev_t devices[ENDS];
static volatile int *driven;

__attribute__((constructor)) static void find_ends(void)
{
    int folder = open(getenv("NULL_MODEM"), O_DIRECTORY);
    for (int end = 0; end < ENDS; end++) {
        char name[] = {'0' + end, 0};
        struct stat status;
        devices[end] = fstatat(folder, name, &status, 0) == 0 ? status.st_rdev : (dev_t)-1;
    }

    int lines = openat(folder, "lines", O_RDWR);
    driven = mmap(NULL, ENDS * sizeof *driven, PROT_READ | PROT_WRITE, MAP_SHARED, lines, 0);
    close(lines);
    close(folder);
}

static int end_of(int descriptor)
{
    struct stat status;
    for (int end = 0; end < ENDS && fstat(descriptor, &status) == 0; end++) {
        if (status.st_rdev == devices[end]) {
            return end;
        }
    }

    return -1;
}

int ioctl(int descriptor, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    int *bits = va_arg(arguments, int *);
    va_end(arguments);

    int is_of_lines = request == TIOCMGET || request == TIOCMSET || request == TIOCMBIS || request == TIOCMBIC;
    int end = is_of_lines ? end_of(descriptor) : -1;
    if (end < 0) {
        int (*real)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
        return real(descriptor, request, bits);
    }

    if (request == TIOCMGET) {
        int far = driven[end ^ 1];
        *bits = driven[end] | (far & TIOCM_RTS ? TIOCM_CTS : 0) | (far & TIOCM_DTR ? TIOCM_DSR | TIOCM_CD : 0);
    } else if (request == TIOCMBIC) {
        driven[end] &= ~*bits;
    } else {
        driven[end] = (request == TIOCMBIS ? driven[end] : 0) | (*bits & (TIOCM_RTS | TIOCM_DTR));
    }

    return 0;
}
