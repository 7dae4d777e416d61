/* Reads a soil and a table of loads, and checks the loads. The arguments are the soil's folder and the table. */
#include <stdio.h>

#include "fastenvelope.h"

int main(int count, char **arguments) {
    const char *json = "{\"type\": \"strip-clay\", \"width\": 2, \"mechanisms\": \"tight\", \"soil\": {\"table\": \"soil.csv\"},"
                       " \"units\": {\"force\": \"kN\", \"length\": \"m\"}}";
    fe_table_options options = {.columns = "H=-Fx"};
    fe_design_basis basis = {.factors = {.sliding = 2}};
    fe_problem problem;
    fe_load_table table;
    fe_case_check results[2];
    fe_design_check design;
    if (count != 3 || fe_read_problem(json, arguments[1], 0, &problem)
        || fe_read_loads(&problem, arguments[2], &options, 0, &table) || table.count != 2
        || fe_design(problem.json, 0, NULL, NULL, &basis, table.count, table.cases, results, &design, NULL)) {
        puts(fe_last_error());
        return 1;
    }

    printf("%s\n%g %d %g %d\n", table.names,
           table.cases[0].load.hx, results[0].verdict, table.cases[1].load.hx, results[1].verdict);
    return 0;
}
