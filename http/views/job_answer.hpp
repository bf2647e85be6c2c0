#pragma once

#include "http/route.hpp"
#include "infra/vault/imports.hpp"

namespace posada::http {

/// Makes a response with an import job's status, and its report once it has one.
Response job_answer(const vault::ImportRecord& job, int status);
json::Value job_schema(json::Schemas& schemas);

}  // namespace posada::http
