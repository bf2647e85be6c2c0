posada_library(domain)
target_link_libraries(posada_domain PRIVATE ICU::uc ICU::i18n absl::time PkgConfig::rapidjson)
posada_compile_alone(time_zone.cpp)
