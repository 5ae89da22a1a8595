/* Equation 4 of Sarker and Yao. The values are read at run time, as batchlab reads them. */
struct instance { double demand, rate, setup, order, product, material, shipment; };

static volatile struct instance example = { 4e6, 5e6, 50, 3000, 1.2, 1, 1000 };

static inline double cost(const struct instance *p, double m, double n) {
    double u = p->demand / p->rate, q = m * p->shipment;
    double cc = (u + 1) * p->product + p->material * (u - 1);
    return p->demand / q * (p->setup + p->order / n) + q / 2 * (cc + n * p->material) - p->shipment * p->product / 2;
}
