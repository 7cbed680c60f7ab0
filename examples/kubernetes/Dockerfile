# An image for the two jobs. Not run. From the root of a checkout:
#
#   docker build -f examples/kubernetes/Dockerfile -t registry.example.com/joinequiv:1 .
FROM golang:1.26-bookworm AS build
WORKDIR /src
COPY . .
RUN go build -tags gms_pure_go -o /joinequiv ./cmd/joinequiv

FROM debian:bookworm-slim
COPY --from=build /joinequiv /usr/local/bin/joinequiv
USER 65534:65534
