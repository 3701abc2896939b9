# Go cross-compiles, so every architecture is built on the builder's own.
FROM --platform=${BUILDPLATFORM:-linux/amd64} docker.io/library/golang:1.26 AS build
ENV CGO_ENABLED=0
WORKDIR /src
COPY . .
RUN ["go", "run", "./scripts/licenses", "/image/licenses/THIRD_PARTY_LICENSES.txt"]
ARG TARGETARCH
ENV GOARCH=$TARGETARCH
RUN ["go", "build", "-ldflags=-s -w", "-o", "/image/bf6portal", "./cmd/bf6portal"]
WORKDIR /image/tmp

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /image/ /
COPY LICENSE /licenses/
# No USER and no WORKDIR: the runner sets the folder, and its files need root.
ENTRYPOINT ["/bf6portal"]
CMD ["action"]
