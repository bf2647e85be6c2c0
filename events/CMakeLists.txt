posada_library(events)
target_link_libraries(posada_events PUBLIC posada_domain)
# So that test builds can put their flawed copies in place of these.
posada_compile_alone(fence.cpp fenced_log.cpp)
