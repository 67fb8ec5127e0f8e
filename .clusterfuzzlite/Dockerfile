FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install --yes --no-install-recommends \
    libexpat1-dev libjansson-dev liblz4-dev zlib1g-dev
COPY . $SRC/dbgcheck
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/dbgcheck
