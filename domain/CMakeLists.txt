posada_library(domain)
target_link_libraries(posada_domain PRIVATE ICU::uc ICU::i18n absl::time Eigen3::Eigen PkgConfig::rapidjson)
posada_compile_alone(forecast/estimate.cpp time_zone.cpp)
