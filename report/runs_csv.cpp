#include "knaplab/report/runs_csv.hpp"

#include "knaplab/report/run_fields.hpp"
#include "knaplab/report/tables/csv.hpp"

namespace knaplab::report {
namespace {

struct CsvFields {
  CsvWriter csv;

  void operator()(std::string_view /*key*/, std::string_view field) { csv.text(field); }
  void operator()(std::string_view /*key*/, SolutionText field) { csv.solution(field.text); }
  void operator()(std::string_view /*key*/, std::int64_t field) { csv.integer(field); }
  void operator()(std::string_view /*key*/, double field) { csv.number(field); }
  void operator()(std::string_view /*key*/, bool field) { csv.integer(field ? 1 : 0); }
};

}  // namespace

void write_runs_header(std::ostream& out, const std::vector<Measure>& measures) {
  CsvWriter csv(out);
  const auto put_key = [&](std::string_view key, const auto& /*field*/) { csv.text(key); };
  put_run_fields(put_key, {}, {}, {}, {}, measures);
  csv.end_row();
}

RunVisitor runs_writer(std::ostream& out, const Study& study, const std::vector<Measure>& measures) {
  return [fields = CsvFields{CsvWriter(out)}, named = Study{.name = study.name, .errors = study.errors},
          measures](const PlannedInstance& instance, const Entry& entry, const StoredRun& stored) mutable {
    put_run_fields(fields, named, instance, entry, stored, measures);
    fields.csv.end_row();
  };
}

}  // namespace knaplab::report
