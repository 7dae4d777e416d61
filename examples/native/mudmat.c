/* gcc examples/native/mudmat.c -Iartifacts/native -Lartifacts/native -lfastenvelope -Wl,-rpath,artifacts/native */
#include <stdio.h>
#include <stdlib.h>

#include "fastenvelope.h"

static void check(int code) {
    if (code == FE_OK) return;
    fprintf(stderr, "%s\n", fe_last_error());
    exit(code);
}

int main(void) {
    fe_envelope mudmat;
    check(fe_open("{\"type\": \"strip-clay\", \"width\": 10, \"soil\": {\"su0\": 5}}", 1, &mudmat));

    fe_load weight = {1, 0, 0};
    fe_capacity capacity;
    check(fe_capacities(mudmat, 1, &weight, 0, NULL, &capacity));
    printf("%s on %s: %.4f by %s\n", fe_version(), fe_backend(), capacity.factor, capacity.mechanism);

    fe_load trial = {20, 80, 0};
    fe_stiffness elastic = {.vv = 2e4, .hh = 1e4, .mm = 4e5};
    fe_plastic_step step;
    check(fe_returns(mudmat, 1, &trial, 1, &elastic, NULL, &step));
    printf("H returns to %.4f, with a slip of %.4f\n", step.load.h, step.increment.u);

    check(fe_close(mudmat));
    return 0;
}
