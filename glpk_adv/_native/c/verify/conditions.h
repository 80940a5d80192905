/* The optimality conditions of one variable, and how a violation of them is measured. */
#pragma once
#include "data/kernels.h"
#include "data/variables.h"

/* What counts as tiny: beside the largest unknown, or beside a sum's terms or the data. */
static const double NOISE = 1e-9, NOISE_FROM_DATA = 1e-13;

typedef struct interval {
    double lower, upper;
} interval;

/* A basic variable lies within its bounds, and a non-basic one on the bound that its status names. */
static inline interval allowed_value(interval bounds, int status)
{
    if (status == GLP_BS)
        return bounds;
    double rest = status == GLP_NF ? 0.0 : status == GLP_NU ? bounds.upper : bounds.lower;
    return (interval){rest, rest};
}

/* As if minimising. */
static inline interval allowed_dual(int status)
{
    static const interval by_status[] = {
        [GLP_BS] = {0.0, 0.0},       [GLP_NF] = {0.0, 0.0},
        [GLP_NL] = {0.0, INFINITY},  [GLP_NU] = {-INFINITY, 0.0},
        [GLP_NS] = {-INFINITY, INFINITY},
    };
    return by_status[status];
}

static inline double larger(double a, double b) { return a > b ? a : b; }

static inline void note(violation *worst, int k, double excess, double terms)
{
    if (!(excess <= worst->size * terms)) /* so that NaN counts */
        *worst = (violation){excess < terms ? excess / terms : 1.0, k};
}

/* How far x is outside; negative inside. It has no branch, as none could be predicted. */
static inline double excess(double x, interval allowed)
{
    return larger(allowed.lower - x, x - allowed.upper);
}

static inline void note_blur(findings *found, double activity, interval allowed, double terms)
{
    double beyond = excess(activity, allowed) + DBL_EPSILON * terms;
    if (beyond > 0.0) {
        bool is_lower = activity - allowed.lower < allowed.upper - activity;
        double bound = fabs(is_lower ? allowed.lower : allowed.upper);
        if (bound > 0.0 && beyond > found->row_blur * bound)
            found->row_blur = beyond / bound;
    }
}

static inline void note_sign(findings *found, double miss, int status, double terms)
{
    double *worst = status == GLP_BS ? &found->dual_noise : &found->wrong_sign;
    if (miss > *worst * terms)
        *worst = miss / terms;
}

/* The usual case of check_optimality, in one pass. It is true only if that would pass too. */
bool holds_in_one_pass(glp_prob *P, double tolerance, findings *found);
