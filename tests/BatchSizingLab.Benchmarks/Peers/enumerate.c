/* A plain double loop over m = 1..M and n = 1..N. Prints the points visited, and 1 if it found (14, 11). */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include "example.h"

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    struct instance p = example;
    int most_m = atoi(argv[1]), most_n = atoi(argv[2]), best_m = 0, best_n = 0;
    double best = INFINITY;
    for (int n = 1; n <= most_n; n++) {
        for (int m = 1; m <= most_m; m++) {
            double c = cost(&p, m, n);
            if (c < best) { best = c; best_m = m; best_n = n; }
        }
    }
    printf("%ld %d\n", (long)most_m * most_n, best_m == 14 && best_n == 11);
}
