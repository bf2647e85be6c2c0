posada_library(projections)
target_link_libraries(posada_projections PUBLIC posada_infra)
posada_embed(posada_projections posada::projections::schemas */schema.sql)
posada_embed(posada_projections posada::projections::large_indexes large_indexes.sql)
