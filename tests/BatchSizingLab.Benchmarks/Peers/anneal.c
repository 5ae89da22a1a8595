/* GSL's annealer with batchlab's start, moves (the box at range 10) and schedule (rho 0.95).
   Prints the evaluations made, and the share of runs that found (14, 11). */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <gsl/gsl_siman.h>
#include "example.h"

struct point { int m, n; };
static struct instance instance;
static long evaluations;

static double energy(void *x) {
    evaluations++;
    return cost(&instance, ((struct point *)x)->m, ((struct point *)x)->n);
}

static int moved(const gsl_rng *rng, int value) {
    value += (int)(gsl_rng_uniform(rng) * 21) - 10;
    return value < 1 ? 1 : value > 1000 ? 1000 : value;
}

static void step(const gsl_rng *rng, void *x, double size) {
    struct point *p = x;
    p->m = moved(rng, p->m);
    p->n = moved(rng, p->n);
}

static struct point anywhere(gsl_rng *rng) {
    return (struct point){ 1 + gsl_rng_uniform_int(rng, 1000), 1 + gsl_rng_uniform_int(rng, 1000) };
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    instance = example;
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_taus2); /* among GSL's fastest */
    int runs = atoi(argv[1]), hits = 0;
    for (int run = 0; run < runs; run++) {
        struct point x = anywhere(rng);
        double least = INFINITY, most = 0;
        for (int i = 0; i < 100; i++) {
            struct point sample = anywhere(rng);
            double c = energy(&sample);
            least = fmin(least, c);
            most = fmax(most, c);
        }
        gsl_siman_params_t schedule = { .iters_fixed_T = 100, .k = 1, .t_initial = 2 * (most - least), .mu_t = 1 / 0.95, .t_min = 0.001 };
        gsl_siman_solve(rng, &x, energy, step, NULL, NULL, NULL, NULL, NULL, sizeof x, schedule);
        hits += x.m == 14 && x.n == 11;
    }
    printf("%ld %f\n", evaluations, (double)hits / runs);
}
