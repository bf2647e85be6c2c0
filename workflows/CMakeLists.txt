posada_library(workflows)
target_link_libraries(posada_workflows
    PUBLIC posada_commands posada_projections posada_queries
    PRIVATE ICU::uc ICU::i18n PkgConfig::rapidjson PkgConfig::zip pugixml::pugixml)
