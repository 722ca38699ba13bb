/* Preloaded into a program that has no option for it, this keeps it to loopback: as a server, and as a client. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dlfcn.h>
#include <errno.h>
#include <netdb.h>
#include <string.h>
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

int connect(int socket, __CONST_SOCKADDR_ARG address, socklen_t length)
{
    int (*real)(int, const void *, socklen_t) = dlsym(RTLD_NEXT, "connect");
    int family = address.__sockaddr__->sa_family;
    int is_far4 = family == AF_INET && address.__sockaddr_in__->sin_addr.s_addr != htonl(INADDR_LOOPBACK);
    int is_far6 = family == AF_INET6 && !IN6_IS_ADDR_LOOPBACK(&address.__sockaddr_in6__->sin6_addr);
    if (is_far4 || is_far6) {
        errno = ENETUNREACH;
        return -1;
    }

    return real(socket, address.__sockaddr__, length);
}

int getaddrinfo(const char *name, const char *service, const struct addrinfo *hints, struct addrinfo **found)
{
    int (*real)(const char *, const char *, const void *, void *) = dlsym(RTLD_NEXT, "getaddrinfo");
    int is_local = name == NULL || strcmp(name, "localhost") == 0 || strcmp(name, "127.0.0.1") == 0;
    return is_local ? real(name, service, hints, found) : EAI_NONAME;
}
