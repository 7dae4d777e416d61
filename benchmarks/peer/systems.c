// The yardstick for systems: Murff's sum of dissipations under NLopt's Nelder-Mead, started from a table of velocities.
// Usage: systems piles|jackup LOADS FACTORS. Both files are raw doubles. It prints the nanoseconds for each load.
#include <math.h>
#include <nlopt.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { TABLE = 576, MOST = 100000 };

static int piles;
static double scale[3], load[3], base[3], first[3], second[3];

// Table 1: Q = 1, Mp = 0.1 and R = 0.4, with the lower hinge at its best depth.
static double pile(double w, double u, double omega) {
    double speed = fabs(u), turn = u < 0 ? -omega : omega;
    return fabs(w) + (turn > speed ? 0.1 * turn + 0.2 * speed * speed / turn : 0.4 * speed - 0.1 * turn);
}

static double spudcan(double w, double u, double omega) {
    double spread = 0.3 / 90000 * sqrt(144 * omega * omega + u * u / 0.4) + 1e-300;
    double v = fmin(fmax(40000 + w / (2 * spread), -10000), 90000);
    return v * w + (90000 - v) * (v + 10000) * spread;
}

static double dissipation(const double *v) {
    double w = v[0] / scale[0], u = v[1] / scale[1], omega = v[2] / scale[2];
    return piles ? 2 * pile(w - omega / 2, u, omega) + 2 * pile(w + omega / 2, u, omega)
                 : 2 * spudcan(w - 20 * omega, u, omega) + spudcan(w + 25 * omega, u, omega);
}

static double dot(const double *a, const double *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

static double utilisation(unsigned n, const double *p, double *slope, void *unused) {
    double v[3];
    for (int i = 0; i < 3; i++) v[i] = base[i] + p[0] * first[i] + p[1] * second[i];
    return dot(load, v) / dissipation(v);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int count, char **arguments) {
    static double loads[MOST][3], factors[MOST], table[TABLE][3], work[3][TABLE];
    if (count != 4) return 2;
    piles = !strcmp(arguments[1], "piles");
    memcpy(scale, piles ? (double[]){4, 1.6, 2.4} : (double[]){150000, 40000, 3500000}, sizeof scale);
    int total = fread(loads, sizeof *loads, MOST, fopen(arguments[2], "rb"));
    for (int i = 0; i < TABLE; i++) {
        double w = 1 - (2 * i + 1.) / TABLE, radius = sqrt(1 - w * w), angle = i * 2.399963229728653;
        table[i][0] = w, table[i][1] = radius * cos(angle), table[i][2] = radius * sin(angle);
        for (int axis = 0; axis < 3; axis++) work[axis][i] = table[i][axis] / dissipation(table[i]);
    }

    // The loosest settings that bring 99 % of the loads within 1e-6. Kinks need the restarts.
    nlopt_opt search = nlopt_create(NLOPT_LN_NELDERMEAD, 2);
    nlopt_set_max_objective(search, utilisation, 0);
    nlopt_set_xtol_abs1(search, piles ? 1e-6 : 2.5e-4), nlopt_set_maxeval(search, 2000);
    double began = now();
    for (int row = 0; row < total; row++) {
        for (int axis = 0; axis < 3; axis++) load[axis] = loads[row][axis] / scale[axis];
        int at = 0;
        double top = -1;
        for (int i = 0; i < TABLE; i++) {
            double value = load[0] * work[0][i] + load[1] * work[1][i] + load[2] * work[2][i];
            if (value > top) top = value, at = i;
        }
        memcpy(base, table[at], sizeof base);
        double radius = hypot(base[1], base[2]), p[2] = {0, 0};
        first[0] = 0, first[1] = -base[2] / radius, first[2] = base[1] / radius;
        second[0] = radius, second[1] = -base[0] * first[2], second[2] = base[0] * first[1];
        nlopt_set_initial_step1(search, 0.07);
        nlopt_optimize(search, p, &top);
        factors[row] = 1 / top;
    }
    printf("%.0f\n", (now() - began) / total * 1e9);
    return fwrite(factors, sizeof *factors, total, fopen(arguments[3], "wb")) != (size_t)total;
}
