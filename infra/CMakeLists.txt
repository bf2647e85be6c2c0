posada_library(infra)
target_link_libraries(posada_infra
    PUBLIC posada_events
    PRIVATE OpenSSL::Crypto PkgConfig::curl PkgConfig::ical PkgConfig::pq PkgConfig::prometheus PkgConfig::rdkafka PkgConfig::sodium
        PkgConfig::xxhash spdlog::spdlog)
posada_compile_alone(logging.cpp)
posada_embed(posada_infra posada::log_migrations log/migrations/*.sql)
posada_embed(posada_infra posada::vault::migrations vault/migrations/*.sql)
