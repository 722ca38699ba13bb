/* Preloaded into a program that has no option for it, this makes a server listen on loopback alone. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dlfcn.h>
#include <sys/socket.h>

int bind(int socket, __CONST_SOCKADDR_ARG address, socklen_t length)
{
    int (*real)(int, const void *, socklen_t) = dlsym(RTLD_NEXT, "bind");
    if (address.__sockaddr__->sa_family != AF_INET) {
        return real(socket, address.__sockaddr__, length);
    }

    struct sockaddr_in local = *address.__sockaddr_in__;
    local.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    return real(socket, &local, length);
}
